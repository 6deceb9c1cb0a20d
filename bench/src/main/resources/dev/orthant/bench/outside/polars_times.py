"""Given a folder of Parquet files and names of questions, prints each one's name, median milliseconds and rows."""

import functools
import pathlib
import statistics
import sys
import time
import warnings

import polars as pl

ROUNDS = 3

# Polars announces changes to defaults that these questions do not depend on.
warnings.simplefilter("ignore", DeprecationWarning)


@functools.cache
def table(name):
    """The table in memory. Its texts are categorical, as they are in db-benchmark."""
    frame = pl.read_parquet(pathlib.Path(sys.argv[1], name + ".parquet"))
    return frame.with_columns(pl.col(pl.String).cast(pl.Categorical)).rechunk().lazy()


def by(keys, *aggregates):
    return lambda: table("x").group_by(keys.split()).agg(*aggregates)


def join(right, key, how="inner"):
    return lambda: table("x").join(table(right), on=key, how=how)


QUESTIONS = {
    "g1-sum": by("id1", pl.sum("v1")),
    "g2-two-keys": by("id1 id2", pl.sum("v1")),
    "g3-text-key": by("id3", pl.sum("v1"), pl.mean("v3")),
    "g4-means": by("id4", pl.mean("v1", "v2", "v3")),
    "g5-sums": by("id6", pl.sum("v1", "v2", "v3")),
    "g6-median-sd": by("id4 id5", pl.median("v3"), pl.std("v3").alias("sd")),
    "g7-range": by("id3", pl.max("v1") - pl.min("v2")),
    "g8-top-two": lambda: by("id6", pl.col("v3").top_k(2))().explode("v3"),
    "g9-regression": by("id2 id4", pl.corr("v1", "v2") ** 2),
    "g10-six-keys": by("id1 id2 id3 id4 id5 id6", pl.sum("v3"), pl.len()),
    "j1-small": join("small", "id1"),
    "j2-medium": join("medium", "id2"),
    "j3-medium-left": join("medium", "id2", "left"),
    "j4-medium-text": join("medium_by_text", "id5"),
    "j5-big": join("big", "id3"),
}


def milliseconds(query):
    start = time.perf_counter()
    query.collect()
    return (time.perf_counter() - start) * 1000


for name in sys.argv[2:]:
    query = QUESTIONS[name]()
    rows = query.collect().height
    print(name, statistics.median(milliseconds(query) for _ in range(ROUNDS)), rows)
