"""The route of the static files."""

from fastapi import HTTPException, Response

from lekbench_api.dashboard.routing import open_router
from lekbench_api.dashboard.static_files import MEDIA_TYPES, content

router = open_router()


@router.get("/static/{name}")
async def static_file(name: str, v: str = "") -> Response:
    if name not in MEDIA_TYPES:
        raise HTTPException(404, "there is no such file")
    headers = {"Cache-Control": "max-age=31536000, immutable"} if v else None
    return Response(content(name), headers=headers, media_type=MEDIA_TYPES[name])
