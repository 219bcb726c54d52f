"""``dropin-lp convert``: write a model in another format."""

from __future__ import annotations

import argparse
import io

from dropin_lp.cli.console import Console
from dropin_lp.cli.exits import Exit, UsageError
from dropin_lp.cli.files import MODEL_SUFFIXES, Outputs, read_data_sets, write
from dropin_lp.formats.target import format_suffix
from dropin_lp.model.model import Model


def run(arguments: argparse.Namespace, console: Console) -> Exit:
    suffix = format_suffix(arguments.output)
    if arguments.to is None and suffix not in MODEL_SUFFIXES:
        raise UsageError(f"{arguments.output} ends in neither .mps nor .lp: give --to")
    form = arguments.to or ("lp" if suffix == ".lp" else "mps")
    Outputs([arguments.input]).claim(arguments.output, "the output", is_model=True)
    data_sets = read_data_sets(arguments.input, arguments)
    if len(data_sets) > 1 and form == "lp":
        raise ValueError(f"{arguments.input} holds {len(data_sets)} models; an LP file holds one")
    write(arguments.output, "".join(model_text(data.model, form) for data in data_sets), console)
    return Exit.OK


def model_text(model: Model, form: str) -> str:
    text = io.StringIO()
    model.write(text, format=form)
    return text.getvalue()
