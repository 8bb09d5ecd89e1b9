"""The fitted weights, which hold for all languages. benchmarks/refit.py writes their file."""

import json
from pathlib import Path
from typing import Any

FILE = Path(__file__).parents[1] / "data" / "weights.json"


def fitted(phase: str) -> Any:
    """Those of one phase, by their names."""
    return json.loads(FILE.read_bytes())[phase]
