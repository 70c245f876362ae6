"""Check one student's answers."""

import argparse
from pathlib import Path

from grader import api
from grader.cli import result_text, terminal
from grader.cli.exits import Exit


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("spec", nargs="?", type=Path, default=Path("assignment.yaml"), metavar="SPEC")
    parser.add_argument("path", nargs="?", type=Path, default=Path(), metavar="PATH")
    parser.add_argument("--problem", metavar="ID")
    parser.add_argument("--format", choices=("text", "json"), default="text")


def run(args: argparse.Namespace) -> int:
    grades = api.check(args.spec, args.path, problem=args.problem)
    if args.format == "json":
        from grader.reporting.results_json import to_json

        terminal.write_document(to_json(grades))
    else:
        print(result_text.render(grades))
    statuses = {result.status for result in grades.results}
    return Exit.UNDECIDED if "undecided" in statuses else Exit.DONE if statuses <= {"correct"} else Exit.WRONG
