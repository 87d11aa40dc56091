"""Why a surface has no route."""
