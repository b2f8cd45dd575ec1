"""The baseline: a Celery app with its default settings, whose task does nothing."""

import os

from celery import Celery

app = Celery("bare", broker=os.environ.get("LEKBENCH_BROKER_URL"))
app.conf.task_ignore_result = True


@app.task(name="nothing")
def nothing():
    pass
