"""The options of `necc publish`."""

import argparse


def add_publish_command(commands: "argparse._SubParsersAction") -> None:
    does = "write the live explorer as a static folder or one file, which needs no server"
    add = commands.add_parser("publish", help=does, description=f"W{does[1:]}.").add_argument
    add("files", nargs="*", metavar="FILE", help="talks and projects; it opens on the first")
    add(
        "-o",
        "--output",
        required=True,
        metavar="DIR|OUT.html",
        help="a folder for any web server, or one HTML file that works from a disk",
    )
    add(
        "--runtime",
        metavar="DIR",
        help="take the Python runtime's files from there, and download nothing",
    )
