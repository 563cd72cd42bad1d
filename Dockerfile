# Untested: this image has not been built. Build it from the checkout with: docker build --tag signcore .
FROM python:3.11-slim

# The pictures need a font, and Nextflow needs ps to measure its tasks.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends fonts-dejavu-core procps \
    && rm -rf /var/lib/apt/lists/*

COPY pyproject.toml README.md LICENSE /src/
COPY tools /src/tools
COPY encodings /src/encodings
RUN pip install --no-cache-dir /src && rm -rf /src
