import asyncio
import gc
import time

from lekbench_api.side_process import SideProcess


def sleep(engine):
    time.sleep(600)


def test_closing_in_mid_job_logs_nothing(caplog):

    loop = asyncio.new_event_loop()

    async def give_up_and_close():
        process = SideProcess("postgresql:///unused")
        caller = asyncio.create_task(process.cached(sleep))
        await asyncio.sleep(0)
        caller.cancel()
        await asyncio.wait([caller])
        process.close()

    loop.run_until_complete(give_up_and_close())
    loop.close()
    gc.collect()
    assert caplog.messages == []
