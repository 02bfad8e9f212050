pifos:
  data-dir: ${user.home}/.pifos/data
  admin-token: ""
  demo: false
  demo-days: 250
  socket-timeout: 900
  sign-in:
    longest-session: 12h
    require-second-factor: false
    key: ""
    issuer: ""
    client-id: ""
    client-secret: ""
  backup:
    dir: ""
    at: "02:00"
    keep: 14
    public-key: ""
    secret-key: ""
    passphrase: ""
  digest:
    from: pifos@localhost
    at: "07:00"
    days-ahead: 7
    require-tls: true
  fetch:
    daily: false
    at: "06:30"
    days-back: 5
    exchange-url: https://iss.moex.com/iss
    bank-url: https://www.cbr.ru
    timeout: 30s
    retries: 2
    pause: 2s
  treasury:
    name: Казначейство России (ФНС России)
    inn: "7727406020"
    kpp: "770701001"
    account: "03100643000000018500"
    bic: "017003983"
    correspondent: "40102810445370000059"
    budget-code: "18201061201010000510"

server:
  address: 127.0.0.1
  port: 8080
  compression.enabled: true
  # A proxy is believed when it says where the client is, and that it came by TLS. LocalProxy says which.
  forward-headers-strategy: native
  tomcat:
    # A request that waits for its turn, or for a slow client, holds a thread.
    threads.max: 400
    max-http-form-post-size: 4MB
    # A browser sends all of a refused file before it reads the refusal, and shows nothing if it is cut off.
    max-swallow-size: 2000MB
  servlet.session:
    timeout: 30m
    tracking-modes: cookie

spring:
  application.name: pifos
  main.banner-mode: "off"
  main.log-startup-info: false
  # StagedStart builds the rest.
  main.lazy-initialization: true
  # Pifos uses none of these, and each slows the start.
  autoconfigure.exclude:
    - org.springframework.boot.actuate.autoconfigure.endpoint.jackson.Jackson2EndpointAutoConfiguration
    - org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration
    - org.springframework.boot.data.autoconfigure.web.DataWebAutoConfiguration
    - org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration
    - org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration
  datasource.hikari:
    maximum-pool-size: 20
    minimum-idle: 4
    connection-timeout: 3000
    validation-timeout: 1000
    # Work that waits for a lock is told after a minute to try again.
    # Compiling a query costs more than these queries take.
    # The server frees the locks of a node that is cut off, once its keep-alives go unanswered.
    connection-init-sql: set lock_timeout = 60000; set jit = off; set tcp_keepalives_idle = 30; set tcp_keepalives_interval = 10
    data-source-properties:
      reWriteBatchedInserts: true
      tcpKeepAlive: true
      # Of the servers that the address names, the one that takes writes. A pool that reached a standby would keep it.
      targetServerType: primary
      # Seconds without a byte from the server. The longest work on a million holders takes a third of the default, in many statements.
      socketTimeout: ${pifos.socket-timeout}
      # The server's details quote the row.
      logServerErrorDetail: false
  session.jdbc.initialize-schema: never
  jpa:
    open-in-view: false
    hibernate.ddl-auto: validate
    properties.hibernate:
      default_batch_fetch_size: 100
      jdbc.batch_size: 200
      order_inserts: true
      order_updates: true
  mvc.format.date: iso
  # It would read the body of any PUT, whatever its size and sender.
  mvc.formcontent.filter.enabled: false
  mvc.servlet.load-on-startup: 1
  # With the usual pattern, every link on a page is first looked for as a file in every jar.
  mvc.static-path-pattern: /assets/**
  web.resources.static-locations: classpath:/static/assets/
  # A browser keeps styles and scripts, and asks only whether they have changed.
  web.resources.cache.cachecontrol.no-cache: true
  messages:
    basename: >-
      messages/common, messages/platform, messages/requests, messages/audit, messages/access, messages/tables, messages/approvals,
      messages/calendar, messages/deadlines, messages/rulebook, messages/parties, messages/market, messages/funds,
      messages/register, messages/ledger, messages/payments, messages/statements, messages/valuation, messages/fees,
      messages/nav, messages/tax, messages/dealing, messages/trading, messages/treasury, messages/property,
      messages/distributions, messages/meetings, messages/amendments, messages/lifecycle,
      messages/termination, messages/restatements, messages/parallel, messages/disclosure, messages/reminders,
      messages/fetching, messages/depository, messages/reports, messages/backups,
      messages/administration, messages/reference, messages/limits, messages/listing, messages/dayclose, messages/dashboard, messages/demo
    fallback-to-system-locale: false
  mail.properties.mail.smtp:
    starttls.enable: true
    starttls.required: ${pifos.digest.require-tls}
    ssl.checkserveridentity: true
    connectiontimeout: 10000
    timeout: 30000
    writetimeout: 30000
  servlet.multipart:
    max-file-size: 200MB
    max-request-size: 201MB

db-scheduler:
  polling-interval: 1s
  threads: 3
  heartbeat-interval: 15s
  shutdown-max-wait: 5s

management:
  endpoints.web.exposure.include: health, prometheus
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState, db, diskSpace
  # Pifos works without its mail server.
  health.mail.enabled: false
  # Nobody reads the times of the separate security filters, and taking them slows every request.
  observations.enable.spring.security: false
  # Routes past this number would go unmeasured.
  metrics.web.server.max-uri-tags: 1000

springdoc:
  paths-to-match: /api/**
  api-docs.enabled: true
  default-produces-media-type: application/json

logging:
  structured:
    format.console: ecs
    json.exclude: error.message, tags
    json.stacktrace.printer: ru.pifos.platform.BareTraces
  level:
    root: warn
    ru.pifos: info
    ru.pifos.platform.database.LateEntityManagerFactory: warn
    org.springdoc.core.events: error
    # These quote addresses and values. What fails is logged once, without them, where its request ends.
    org.hibernate.orm.jdbc: "off"
    org.thymeleaf.TemplateEngine: "off"
    org.springframework.web: error
    org.apache.coyote: error
    # A failed start is told in plain lines instead.
    org.springframework.boot.diagnostics: "off"
    io.zonky.test.db.postgres.embedded.EmbeddedPostgres: "off"
    org.springframework.boot.tomcat.servlet: "off"
    org.springframework.boot.web.server.servlet.context: error

---
spring.config.activate.on-profile: demo
pifos:
  data-dir: demo-data
  demo: true
logging.structured.format.console: ""
