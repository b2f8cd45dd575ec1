"""`lekbench doctor`."""

import typer

from lekbench_cli.options import DataDir, PluginFiles
from lekbench_cli.output import JsonFlag, print_json


def doctor(plugin: PluginFiles = None, data_dir: DataDir = None, as_json: JsonFlag = False) -> None:
    """Check this machine, the database and the broker.

    Each fault is shown with its remedy. The exit code is 1 if any check fails.
    """
    from lekbench_cli.doctor.examination import examine_all

    findings = []
    for finding in examine_all(data_dir, plugin or []):
        findings.append(finding)
        if not as_json:
            print(f"{finding.status:8}{finding.check:14}{finding.detail}", flush=True)
            if finding.remedy:
                print(f"{'':22}Remedy: {finding.remedy}")
    is_sound = all(finding.status != "failed" for finding in findings)
    if as_json:
        print_json({"ok": is_sound, "checks": [finding._asdict() for finding in findings]})
    raise typer.Exit(0 if is_sound else 1)
