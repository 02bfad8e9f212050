# Pifos with a PostgreSQL server. Set PIFOS_DB_PASSWORD in the environment or in .env, then: docker compose up
services:
  postgres:
    image: postgres:18
    # Otherwise its log quotes the rows that it refuses.
    command: postgres -c log_error_verbosity=terse
    # Parallel queries share memory through /dev/shm, of which a container gets only 64 MB.
    shm_size: 1gb
    restart: unless-stopped
    environment:
      POSTGRES_DB: pifos
      POSTGRES_USER: pifos
      POSTGRES_PASSWORD: ${PIFOS_DB_PASSWORD:?Set PIFOS_DB_PASSWORD}
      POSTGRES_INITDB_ARGS: --locale-provider=icu --icu-locale=ru-RU --locale=C.UTF-8
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=pifos]
      interval: 3s
      retries: 20

  pifos:
    build: .
    # Pifos exits when its memory runs out, and counts on being started again.
    restart: unless-stopped
    depends_on:
      postgres:
        condition: service_healthy
    env_file:
      - path: .env
        required: false
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres/pifos
      SPRING_DATASOURCE_USERNAME: pifos
      SPRING_DATASOURCE_PASSWORD: ${PIFOS_DB_PASSWORD}
      PIFOS_ADMIN_TOKEN: ${PIFOS_ADMIN_TOKEN:-}
      PIFOS_BACKUP_DIR: /var/backups/pifos
    volumes:
      - backups:/var/backups/pifos
    ports:
      - 127.0.0.1:8080:8080
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q UP <&3"]
      interval: 10s
      start_period: 90s

volumes:
  postgres:
  backups:
