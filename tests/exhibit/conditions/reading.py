"""The conditions as their readers find them."""

import mpe_report
from tests.exhibit.reading import visible


def manual_of(assessment):
    return mpe_report.render(assessment, "txt").decode()


def declaration_of(assessment):
    markup = mpe_report.render(assessment, "html").partition(b"<b>Declaration.</b>")[2]
    return visible(markup.partition(b"</p>")[0])


def table_of(manual):
    """The rows of the installer's table, without the header."""
    return [[cell.strip() for cell in line.split("|")] for line in manual.splitlines() if "|" in line][1:]
