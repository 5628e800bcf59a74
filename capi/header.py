#!/usr/bin/env python3
"""Rewrites include/fmpd.h from header.in and the Rust source. With --check, fails if that would change it.

A line `@ PATTERN...` of header.in stands for the types and functions whose names match, without their `fmpd_`. In a pattern,
`_T` is any type's suffix and `_N` any size. Items that follow each other with the same comments share one copy of those.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
import tomllib
from dataclasses import dataclass
from pathlib import Path

HERE: Path = Path(__file__).resolve().parent
WIDTH: int = 120
COMMENT: str = r" */\*\*\n.*?\*/\n"
CBINDGEN: str = """
language = "C"
style = "both"
no_includes = true
usize_is_size_t = true
sort_by = "None"
line_length = 1000
[export]
include = ["fmpd_status", "fmpd_outside", "fmpd_type"]
item_types = ["enums", "structs", "functions"]
"""


@dataclass
class Item:
    """A type or a function, with its comments, as cbindgen writes it."""

    name: str
    text: str


def check_names() -> None:
    """A name in an `export!` must agree with the type and the sizes that follow it."""
    for source in (HERE / "src").glob("*.rs"):
        for name, arguments in re.findall(r"(fmpd_\w+_[fiu]\d+)<([^>]+)>", source.read_text()):
            kind, *sizes = arguments.split(", ")
            size = re.search(r"_n(\d)_", name)
            # With two sizes or more, the first is the length of a table, and the second the number of variables.
            has_size = not size or size[1] == sizes[:2][-1]
            has_length = len(sizes) < 2 or int(sizes[0]) == 2 ** int(sizes[1])
            if f"_{kind}" not in name or not has_size or not has_length:
                sys.exit(f"error: a mismatch in {name}<{arguments}>")


def declarations() -> list[Item]:
    if not shutil.which("cbindgen"):
        sys.exit("error: cbindgen is missing; run `cargo install cbindgen`, or install Debian's cbindgen-web")
    with tempfile.TemporaryDirectory() as scratch:
        # Macros write the _f32 and _f64 forms, so cbindgen needs the expanded source.
        expand = ["cargo", "rustc", "--quiet", "--profile=check", "--", "-Zunpretty=expanded"]
        expanded = subprocess.check_output(expand, cwd=HERE, env=os.environ | {"RUSTC_BOOTSTRAP": "fmpd_capi"})
        Path(scratch, "expanded.rs").write_bytes(expanded)
        Path(scratch, "cbindgen.toml").write_text(CBINDGEN)
        text = subprocess.check_output(["cbindgen", "--quiet", "--config", "cbindgen.toml", "expanded.rs"], cwd=scratch, text=True)
    items = []
    for text in text.strip().split("\n\n"):
        name = re.search(r"fmpd_(\w+)(?:\(.*\))?;$", text)[1]
        if not text.startswith("/**"):
            sys.exit(f"error: no comment on fmpd_{name}")
        # The functions of a fixed size cannot refuse an output that overlaps an input, but the compiler can warn of one.
        if re.search(r"_n\d_", name):
            text = re.sub(r"(?<=, )(\w+) (\w+)\[(\d+)\]", r"\1 FMPD_OUT(\2, \3)", text)
            text = re.sub(r"(?<=, )(\w+) \*(\w+)", r"\1 *FMPD_RESTRICT \2", text)
        items.append(Item(name, text))
    return items


def reflowed(comment: re.Match[str]) -> str:
    indent = " " * comment[0].index("/")
    paragraphs = re.sub(r"(?m)^ *\* ?", "", comment[0].strip()[3:-2]).strip().split("\n\n")
    lines = [line for text in paragraphs for line in ["", *textwrap.wrap(text, WIDTH - len(indent) - 3, break_on_hyphens=False)]][1:]
    if len(lines) == 1 and len(indent + lines[0]) + 7 <= WIDTH:
        return f"{indent}/** {lines[0]} */\n"
    return "".join([f"{indent}/**\n", *(f"{indent} * {line}".rstrip() + "\n" for line in lines), f"{indent} */\n"])


def wrapped(declaration: str) -> str:
    """Breaks a long declaration after a comma or a semicolon."""
    whole_parameters = re.sub(r"\([^()]*\)(?=[,)])|(?<![,;]) ", lambda part: part[0].replace(" ", "\0"), declaration)
    return textwrap.fill(whole_parameters, WIDTH, subsequent_indent="    ", break_long_words=False).replace("\0", " ")


def families(items: list[Item]) -> str:
    text = ""
    comments: list[str] = []
    for item in items:
        own = re.findall(COMMENT, item.text, re.S)
        if own == comments:
            text += wrapped(" ".join(re.sub(COMMENT, "", item.text, flags=re.S).split())) + "\n"
        else:
            start, _, last = re.sub(COMMENT, reflowed, item.text, flags=re.S).rpartition("\n")
            text += f"\n{start}\n{wrapped(last)}\n"
        comments = own
    return text.strip()


def header() -> str:
    left = declarations()
    structs = [item.name for item in left if "typedef struct" in item.text]

    def section(line: re.Match[str]) -> str:
        taken = []
        for pattern in line[1].split():
            expression = pattern.replace("_T", r"_[fiu]\d+").replace("_N", r"_n\d")
            found = [item for item in left if re.fullmatch(expression, item.name)]
            if not found:
                sys.exit(f"error: nothing is left for {pattern} in capi/header.in")
            taken += found
            left[:] = [item for item in left if item not in found]
        return families(taken)

    text = re.sub(r"(?m)^@ (.*)", section, (HERE / "header.in").read_text())
    missing = [item.name for item in left] + [name for name in structs if f"FMPD_LAYOUT_(fmpd_{name}," not in text]
    if missing:
        sys.exit(f"error: capi/header.in has no place or no layout for {', '.join(missing)}")
    version = tomllib.loads((HERE.parent / "Cargo.toml").read_text())["workspace"]["package"]["version"]
    for name, value in zip(["VERSION", "MAJOR", "MINOR", "PATCH"], [version, *version.split(".")]):
        text = text.replace(f"@{name}@", value)
    return text


check_names()
written: Path = HERE / "include/fmpd.h"
if sys.argv[1:] != ["--check"]:
    written.write_text(header())
elif written.read_text() != header():
    sys.exit("error: fmpd.h is stale; run capi/header.py")
