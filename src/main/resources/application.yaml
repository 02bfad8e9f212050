pifos:
  data-dir: ${user.home}/.pifos/data
  demo: false
  digest:
    from: pifos@localhost
    at: "07:00"
    days-ahead: 7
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
  servlet.session:
    timeout: 8h
    tracking-modes: cookie
    cookie.same-site: lax

spring:
  application.name: pifos
  main.banner-mode: "off"
  jpa:
    open-in-view: false
    hibernate.ddl-auto: validate
    properties.hibernate:
      default_batch_fetch_size: 100
      jdbc.batch_size: 200
      order_inserts: true
      order_updates: true
      id.optimizer.pooled.preferred: pooled-lo
  mvc.format.date: iso
  # A browser keeps styles and scripts, and asks only whether they have changed.
  web.resources.cache.cachecontrol.no-cache: true
  messages:
    basename: >-
      messages/common, messages/platform, messages/audit, messages/access, messages/tables, messages/approvals,
      messages/calendar, messages/deadlines, messages/rulebook, messages/parties, messages/market, messages/funds,
      messages/register, messages/ledger, messages/payments, messages/valuation, messages/fees, messages/nav,
      messages/tax, messages/dealing, messages/trading, messages/treasury, messages/property,
      messages/distributions, messages/meetings, messages/amendments, messages/lifecycle,
      messages/termination, messages/restatements, messages/parallel, messages/disclosure, messages/reminders,
      messages/fetching, messages/depository, messages/reports,
      messages/reference, messages/limits, messages/listing, messages/dayclose, messages/dashboard, messages/demo
    fallback-to-system-locale: false
  mail.properties.mail.smtp:
    connectiontimeout: 10000
    timeout: 30000
    writetimeout: 30000
  servlet.multipart:
    max-file-size: 200MB
    max-request-size: 201MB

db-scheduler:
  delay-startup-until-context-ready: true
  polling-interval: 1s
  threads: 2
  heartbeat-interval: 30s
  shutdown-max-wait: 5s

management:
  endpoints.web.exposure.include: health
  # Pifos works without its mail server.
  health.mail.enabled: false

springdoc:
  paths-to-match: /api/**
  api-docs.enabled: true
  default-produces-media-type: application/json

logging.level:
  root: warn
  ru.pifos: info
  org.springdoc.core.events: error

---
spring.config.activate.on-profile: demo
pifos:
  data-dir: demo-data
  demo: true
