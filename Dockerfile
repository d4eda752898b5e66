FROM python:3.14-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/insulation \
    && /opt/insulation/bin/pip install --no-cache-dir -c constraints.txt ".[postgres]"

FROM python:3.14-slim
COPY --from=build /opt/insulation /opt/insulation
RUN useradd --uid 10001 --no-create-home insulation \
    && install -d -o insulation -m 700 /data
ENV PATH="/opt/insulation/bin:$PATH" \
    INSULATION_DATA_DIR=/data
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["insulation", "serve", "--host", "0.0.0.0"]
