# make .env
# docker compose up --build --detach --scale worker=8
# docker compose exec api lekbench tokens create me
name: lekbench

x-lekbench: &lekbench
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    LEKBENCH_DATABASE_URL: postgresql://lekbench:${POSTGRES_PASSWORD:?run make .env}@postgres:5432/lekbench
    LEKBENCH_BROKER_URL: redis://:${REDIS_PASSWORD:?run make .env}@redis:6379/0
    LEKBENCH_REQUIRE_TOKENS: "true"
  logging:
    driver: local

x-after-migration: &after-migration
  migrate:
    condition: service_completed_successfully
  redis:
    condition: service_healthy

services:
  api:
    <<: *lekbench
    command: [api, --host, 0.0.0.0, --port, "8000"]
    ports: ["${LEKBENCH_API_ADDRESS:-127.0.0.1:8000}:8000"]
    depends_on: *after-migration
    restart: unless-stopped
    healthcheck:
      test: [CMD, lekbench, api, --check, --port, "8000"]
      interval: 15s
      timeout: 20s
      start_period: 60s

  worker:
    <<: *lekbench
    # One run at once in each container, so that --scale counts cores.
    command: [worker, --concurrency, "${LEKBENCH_WORKER_SLOTS:-1}"]
    volumes: ["kernels:/var/cache/lekbench"]
    depends_on: *after-migration
    restart: unless-stopped
    healthcheck:
      test: [CMD, lekbench, worker, --check]
      # Rarely, since the check takes CPU time from a run.
      interval: 120s
      timeout: 30s
      start_period: 300s

  migrate:
    <<: *lekbench
    command: [migrate]
    depends_on:
      demote:
        condition: service_completed_successfully

  demote:
    # Leaves the login in LEKBENCH_DATABASE_URL no superuser, in a new volume or an old one.
    image: postgres:18-alpine
    command: [psql, --no-psqlrc, --quiet, --file, /demote.sql]
    environment:
      PGHOST: postgres
      PGUSER: lekbench
      PGPASSWORD: ${POSTGRES_PASSWORD:?run make .env}
    volumes: ["./docker-compose.demote.sql:/demote.sql:ro,z"]
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    # The volume can be read by this major version only.
    image: postgres:18-alpine
    command: [postgres, -c, max_connections=1000, -c, jit=off]
    environment:
      POSTGRES_USER: lekbench
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run make .env}
    volumes: ["database:/var/lib/postgresql"]
    shm_size: 256mb
    restart: unless-stopped
    healthcheck:
      # Over TCP: while the image first sets itself up, a temporary server answers on the socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, lekbench]
      interval: 5s
      start_period: 60s

  redis:
    # No volume: the API sends again whatever a restart loses.
    image: redis:8-alpine
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?run make .env}
      - --save
      - ""
      - --maxmemory-policy
      - noeviction
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?run make .env}
    restart: unless-stopped
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s

volumes:
  database:
  kernels:
