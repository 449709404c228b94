"""mpe-report archive"""

from ..batch.archiving import archive
from ..batch.request import Request
from ..batch.result import Status
from . import terminal
from .build import building, show_build
from .progress import Display


def run(request: Request, *, strict: bool) -> Status:
    with building("Stopped. An archive is whole or absent.") as resources, Display() as display:
        result, folder = archive(request, resources, display, strict=strict)
    show_build(result, request, display.rebuilt)
    status = result.status(strict=strict)
    if folder:
        terminal.say(f"Archived in {folder}")
    elif status is Status.FAILS:
        reason = "there is a warning" if result.status() is Status.COMPLIES else "the device does not comply"
        terminal.remark("error", f"Nothing was archived, because {reason}.")
    return status
