"""What MkDocs needs beyond the pages: the examples, and the source laid out as it is installed."""

import re
import shutil
import tempfile
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import event_priority
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).parents[1]
SOURCE = tempfile.TemporaryDirectory()


@event_priority(100)  # before mkdocstrings reads its settings
def on_config(config: MkDocsConfig) -> None:
    """mkdocstrings reads the source without importing it, so it cannot find ``adapters/``."""
    package = Path(SOURCE.name, "dropin_lp")
    built = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    shutil.copytree(ROOT / "dropin_lp", package, ignore=built, dirs_exist_ok=True)
    shutil.copytree(ROOT / "adapters", package / "adapters", ignore=built, dirs_exist_ok=True)
    config.plugins["mkdocstrings"].config.handlers["python"]["paths"] = [SOURCE.name]


def on_files(files: Files, config: MkDocsConfig) -> None:
    """Give each example a page."""
    for path in sorted((ROOT / "examples").glob("*.*")):
        language = "python" if path.suffix == ".py" else "text"
        page = f"# {path.name}\n\n```{language}\n{path.read_text(encoding='utf-8')}```\n"
        files.append(File.generated(config, f"examples/{path.name}.md", content=page))


def on_page_markdown(markdown: str, **_: object) -> str:
    """Turn a link to an example in the repository into one to its page."""
    return re.sub(r"\]\(((?:\.\./)*)\.\./(examples/[\w.]+)\)", r"](\1\2.md)", markdown)
