# Two replicas behind a proxy, a compile worker, and PostgreSQL. Needs Compose 2.23.1 or later.
# Set VIABLE_ADMIN_TOKEN and POSTGRES_PASSWORD first, for instance in a file named .env.
name: viable

x-settings: &settings
  VIABLE_DATABASE_URL: postgresql://viable@database/viable
  PGPASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}

x-viable: &viable
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    database: {condition: service_healthy}

x-replica: &replica
  <<: *viable
  environment:
    <<: *settings
    VIABLE_ADMIN_TOKEN: ${VIABLE_ADMIN_TOKEN:?Choose a long, random admin token}
    VIABLE_COMPILE_JOBS: "0"
    # Only the proxy can reach a replica, and it keeps the X-Forwarded-For of private addresses only.
    VIABLE_TRUSTED_PROXIES: 10.0.0.0/8 172.16.0.0/12 192.168.0.0/16
    VIABLE_CORS_ORIGINS: ${VIABLE_CORS_ORIGINS:-}
    VIABLE_ROOT_PATH: ${VIABLE_ROOT_PATH:-}
    VIABLE_FRAME_ANCESTORS: ${VIABLE_FRAME_ANCESTORS:-}

services:
  api-1: *replica
  api-2: *replica

  worker:
    <<: *viable
    command: [worker]
    environment: *settings
    healthcheck: {disable: true}

  proxy:
    image: caddy:2
    restart: unless-stopped
    ports: ["${VIABLE_LISTEN:-127.0.0.1:8000}:8080"]
    configs:
      - {source: proxy, target: /etc/caddy/Caddyfile}
    depends_on:
      api-1: {condition: service_healthy}
      api-2: {condition: service_healthy}

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: viable
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
    # The details of an error would show session ids.
    command: [postgres, -c, log_error_verbosity=terse]
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, viable]
      interval: 5s
      retries: 12

configs:
  proxy:
    content: |
      {
        admin off
        # A path may hold a session id.
        log {
          format filter {
            wrap json
            fields {
              request>uri delete
            }
          }
        }
      }
      :8080 {
        # Also under VIABLE_ROOT_PATH, but not where it is the name of a catalogue.
        @metrics {
          path */metrics
          not path */c/metrics */catalogues/metrics
        }
        respond @metrics 404
        reverse_proxy api-1:8000 api-2:8000 {
          # A proxy with TLS in front names the customer. Without this, all would share its rate limit.
          trusted_proxies private_ranges
          lb_policy round_robin
          lb_try_duration 5s
          fail_duration 2s
          transport http {
            keepalive 60s
          }
        }
      }

volumes:
  database:
