"""Installs Pango if it is missing and no password is needed. Otherwise says how, and lets the work go on."""

import os
import shutil
import subprocess
import sys

from mpe_report.printing import loads
from mpe_report.printing.messages import PANGO_STEPS

INSTALLERS = {
    "apt-get": [
        "apt-get -qq update",
        "apt-get -qq install --yes libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    ],
    "dnf": ["dnf install --assumeyes pango"],
    "brew": ["brew install pango"],
}


def install() -> bool:
    manager = next(filter(shutil.which, INSTALLERS), None)
    if manager is None or sys.platform == "win32":
        return False
    needs_sudo = manager != "brew" and os.geteuid() != 0
    if needs_sudo and not shutil.which("sudo"):
        return False
    print(f"Pango is missing. Trying to install it with {manager}.", flush=True)
    prefix = ["sudo", "--non-interactive"] if needs_sudo else []
    return all(subprocess.call([*prefix, *command.split()]) == 0 for command in INSTALLERS[manager])


if __name__ == "__main__" and not loads("weasyprint") and not install():
    print("Pango is missing, so PlutoPrint or a browser will print the PDFs. To install it:")
    for steps in PANGO_STEPS.values():
        print(f"  {steps}")
