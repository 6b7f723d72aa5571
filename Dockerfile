FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/viable \
    && /opt/viable/bin/pip install --no-cache-dir --constraint constraints.txt '.[postgresql]'

FROM python:3.11-slim
COPY --from=build /opt/viable /opt/viable
RUN useradd --uid 10001 --create-home viable && install --directory --owner viable /data
ENV PATH=/opt/viable/bin:$PATH NUMBA_CACHE_DIR=/home/viable/kernels PYTHONUNBUFFERED=1
USER 10001
WORKDIR /data
# The kernels fit the processor that builds the image. On another kind, the first start compiles them again.
RUN viable prepare
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=180s \
    CMD ["python", "-c", "from urllib.request import urlopen; urlopen('http://127.0.0.1:8000/readyz', timeout=4)"]
ENTRYPOINT ["viable"]
CMD ["serve", "--host", "0.0.0.0"]
