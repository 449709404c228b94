import re
from pathlib import Path

import jsonschema
import pytest
import yaml

import mpe_report


def test_the_version(cli):
    assert cli("--version") == (0, f"mpe-report {mpe_report.__version__}\n", "")


@pytest.mark.parametrize("words", [[], ["--help"]])
def test_help_names_every_command(cli, words):
    done = cli(*words)
    assert done.status == 0
    assert {"build", "check", "diff", "new", "rules", "schema"} <= {line.split(" ")[0] for line in done.lines}


def test_a_mistyped_command_gets_the_nearest(cli, radio):
    assert cli("biuld") == (2, "", 'error: "biuld" is not a command. Did you mean "build"?\n')
    assert '"mpe-report build radio.yaml"' in cli(radio()).err


@pytest.mark.parametrize(("typed", "file"), [("a.yml", "a.yml"), ("specs/v1.2", "specs/v1.2.yaml")])
def test_new_writes_what_it_would_print(cli, typed, file):
    assert cli("new", typed).status == 0
    assert Path(file).read_text() == cli("new").out
    assert cli("check", file, "--strict").status == 0


@pytest.mark.parametrize(
    ("path", "status"), [("mine.yaml", 2), ("mine", 2), (".", 2), ("mine.yaml/a.yaml", 3)]
)
def test_new_overwrites_nothing(cli, path, status):
    Path("mine.yaml").write_text("mine")
    assert cli("new", path).status == status
    assert {each.name: each.read_text() for each in Path().iterdir()} == {"mine.yaml": "mine"}


def test_the_starter_holds_with_every_suggestion_taken_up(cli):
    starter = cli("new").out
    full = re.sub(r"(?m)^( *)# (?= *[\w-]+:( |$)| *- )", r"\1", starter)
    Path("full.yaml").write_text(full)
    done = cli("check", "full.yaml", "--json", "--strict")
    assert (done.status, len(done.json["exhibits"][0]["inputs"]["transmitters"])) == (0, 2)


def test_the_starter_names_no_company_or_identifier(cli):
    Path("radio.yaml").write_text(cli("new").out)
    product = cli("check", "radio.yaml", "--json").json["exhibits"][0]["inputs"]["product"]
    assert [key for key, value in product.items() if value] == ["name"]
    assert {"pmn", "hvin"} <= yaml.safe_load(cli("new").out)["product"].keys()


def test_a_space_left_behind_a_number_sign_is_named(cli):
    starter = cli("new").out
    comments = list(re.finditer(r"(?m)^ *(#) [\w-]+:( |$)", starter))
    assert len(comments) > 5
    for comment in comments:
        Path("radio.yaml").write_text(starter[: comment.start(1)] + starter[comment.end(1) :])
        (error,) = cli("check", "radio.yaml", "--json").json["errors"]
        assert error["line"] == starter.count("\n", 0, comment.start()) + 1
        assert "remove the space after it" in error["message"]


def test_the_schema_accepts_the_starter_and_refuses_a_wrong_key(cli):
    validator = jsonschema.Draft202012Validator(cli("schema").json)
    starter = yaml.safe_load(cli("new").out)
    assert validator.is_valid(starter)
    assert not validator.is_valid(starter | {"catgory": "fixed"})
