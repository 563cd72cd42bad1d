"""Tables of commands with their right results, or with the cause that a refusal must name."""

import csv
import hashlib
import re
import shlex

from conftest import rows_of
from signcore.cli.main import main


def cases_in(table):
    return list(csv.DictReader(table.read_text().splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE))


def assert_right(case, scratch, capsys):
    """Run it in the current folder. Return the message of its refusal, or nothing."""
    tool, name, *flags = shlex.split(case["command"])
    status = main([tool, name, *flags, *(["--outdir", str(scratch)] if tool == "profile" else [])])
    out, err = capsys.readouterr()
    if status:
        assert (status, bool(case["or_stop_naming"])) == (2, True), err
        assert re.search(case["or_stop_naming"], err.replace(name, ""), re.IGNORECASE), err
        return err
    assert case["right"], "no reading of this file is right"
    if tool == "network":
        found = {line.replace("\t", " ") for line in out.splitlines() if "\t" in line}
        right = set(case["right"].split("; ")) | {lone for lone in found if lone.endswith(" ")}
    else:
        tables = (rows_of(path.read_text()) for path in scratch.glob("*.tsv"))
        found = {frozenset(row["node"] + row["sign"] for row in rows if row["sign"]) for rows in tables}
        right = {frozenset(one.split()) - {"none"} for one in case["right"].split(" | ")}
    if case["right"].startswith("#"):
        assert digest(found) == case["right"]
    else:
        assert found == right
    return ""


def digest(found):
    """Of edges or of profiles: how many items there are, and a checksum."""
    parts = sorted(one if isinstance(one, str) else " ".join(sorted(one)) for one in found)
    size = sum(1 if isinstance(one, str) else len(one) for one in found)
    return f"#{size}:{hashlib.sha1(chr(10).join(parts).encode()).hexdigest()[:10]}"
