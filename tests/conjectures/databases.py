"""SQLite files for the tests of the records of sweeps and searches."""

import sqlite3
from contextlib import closing


def database(path, script):
    """Run an SQL script on the file at a path, and return the path."""
    with closing(sqlite3.connect(path)) as sql:
        sql.executescript(script)
    return path
