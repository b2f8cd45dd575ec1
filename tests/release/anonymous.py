"""A plug-in for recording: it keeps the machine's name and folders out of the stored runs."""

import re
import socket
import sys
import traceback

if "worker" in sys.argv:
    _format_exc = traceback.format_exc
    traceback.format_exc = lambda: re.sub(r'File "[^"]*/', 'File "', _format_exc())
    socket.gethostname = lambda: "recorder"
