"""Writes and reads labelled sets."""

from .annotation import Annotation
from .recipe import Recipe, RecipeError, load_recipe
from .sample import Sample, samples
from .writing import DatasetError, write_dataset

__all__ = [
    "Annotation",
    "DatasetError",
    "Recipe",
    "RecipeError",
    "Sample",
    "load_recipe",
    "samples",
    "write_dataset",
]
