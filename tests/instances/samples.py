"""Small files of each format, and the ways in which people save them."""

import gzip

from lekbench.instances import read_instance

TSPLIB = """\
NAME : five
TYPE : TSP
DIMENSION : 5
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 300 0
3 300 400.5
4 150 600
5 0 400.5
EOF
"""
CORDEAU = "3 2\n10 0 30\n14 22 18\n0 600\n5 500\n1 7 20\n300 310 320\n"
KRAMER = "3\n2\n1 7 20\n0 5\n10 14\n99999 22\n30 18\n600 500\n300 310 320\n"
PLACES = "name,x,y\nKöln,0,0\nBern,1300.5,0\nMálaga,1300.5,40\nWien,0,40\n"
MATRIX = ",Köln,Bern,Wien\nKöln,0,1.5,7\nBern,2,0,3\nWien,9,4,0\n"

SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "tabs": lambda text: text.replace(" ", "\t").replace(",", "\t").encode(),
    "title": lambda text: f"Data of week 12\n{text}".encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


def read(text, name="sample"):
    return read_instance(text.encode(), name)


def in_order(instance):
    return instance.evaluate(list(range(1, instance.size + 1))).objective
