"""Published and textbook models, as `.epi` files."""

from pathlib import Path

FOLDER = Path(__file__).parent
STARTING_FILE = FOLDER / "starting-file.txt"


def model_files() -> dict[str, Path]:
    """The file of each built-in model, by name."""
    return dict(sorted((path.stem, path) for path in FOLDER.glob("*.epi")))
