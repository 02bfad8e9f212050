package ru.pifos.fetching;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.core.retry.RetryPolicy;
import org.springframework.core.retry.RetryTemplate;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.FileCopyUtils;
import org.springframework.web.client.ResourceAccessException;
import org.springframework.web.client.RestClient;
import ru.pifos.common.Reason;
import ru.pifos.tables.Iss;
import ru.pifos.tables.SourceFile;

/** Asks the Moscow Exchange and the Bank of Russia. A call that times out, breaks off or meets a busy server is made again. */
@Component
class PublicServices {
    private static final DateTimeFormatter BANK_DATE = DateTimeFormatter.ofPattern("dd/MM/yyyy", Locale.ROOT);
    private static final int MOST_PAGES = 1000;

    /** For a reply, and for all the pages of one. A day of the exchange's largest board is about one. */
    private static final int LARGEST_MEGABYTES = 10;

    private final FetchSettings settings;
    private final RestClient client;
    private final RetryTemplate retry;

    PublicServices(FetchSettings settings) {
        this.settings = settings;
        JdkClientHttpRequestFactory requests = new JdkClientHttpRequestFactory(HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(settings.timeout())
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build());
        requests.setReadTimeout(settings.timeout());
        this.client = RestClient.builder()
                .requestFactory(requests)
                .defaultHeader(HttpHeaders.USER_AGENT, "Pifos")
                .build();
        this.retry = new RetryTemplate(RetryPolicy.builder()
                .includes(ResourceAccessException.class)
                .maxRetries(settings.retries())
                .delay(settings.pause())
                .multiplier(2)
                .build());
    }

    /** The service did not answer, so there is no use in asking it for more. */
    static final class Unreachable extends RuntimeException {
        Unreachable(String cause) {
            super(cause);
        }
    }

    /** Every page of a board's day, each as it came, in one array. There is none if nothing was traded. */
    Optional<SourceFile> history(String engine, String market, String board, LocalDate day) {
        String name = "history-" + board + "-" + day + ".json";
        String path = "/history/engines/{e}/markets/{m}/boards/{b}/securities.json?iss.meta=off&date={d}&start={s}";
        List<String> pages = new ArrayList<>();
        long bytes = 0;
        long next = 0;
        for (long total = 1; next < total; ) {
            try (SourceFile page = get(name, settings.exchangeUrl(), path, engine, market, board, day, next)) {
                bytes += page.size();
                if (bytes > (long) LARGEST_MEGABYTES << 20) {
                    throw SourceFile.unreadable(Reason.of("file.tooLarge", LARGEST_MEGABYTES));
                }
                Iss.Part part = Iss.read(page).parts("history").stream()
                        .findFirst()
                        .orElseThrow(() -> SourceFile.unreadable(Reason.of("fetch.noCursor")));
                total = part.total();
                if (total > next && (part.start() != next || part.size() == 0 || pages.size() == MOST_PAGES)) {
                    throw SourceFile.unreadable(Reason.of("fetch.pagesStop", next, total));
                }
                pages.add(FileCopyUtils.copyToString(page.text()));
                next += part.size();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return next == 0 ? Optional.empty() : Optional.of(SourceFile.of(name, "[" + String.join(",\n", pages) + "]"));
    }

    /** There is none for a bond that the exchange does not know. */
    Optional<SourceFile> schedule(String bond) {
        return Optional.of(get(
                        "bondization-" + bond + ".json",
                        settings.exchangeUrl(),
                        "/securities/{b}/bondization.json?iss.meta=off&limit=unlimited",
                        bond))
                .filter(file -> {
                    Iss reply = Iss.read(file);
                    return !reply.has("coupons") || !reply.isEmpty("coupons") || !reply.isEmpty("amortizations");
                });
    }

    /** Those in force on the day. */
    SourceFile currencies(LocalDate day) {
        return get(
                "rates-" + day + ".xml",
                settings.bankUrl(),
                "/scripts/XML_daily.asp?date_req=" + BANK_DATE.format(day));
    }

    SourceFile metals(LocalDate from, LocalDate through) {
        return get(
                "metals-" + through + ".xml",
                settings.bankUrl(),
                "/scripts/xml_metall.asp?date_req1=" + BANK_DATE.format(from) + "&date_req2="
                        + BANK_DATE.format(through));
    }

    SourceFile keyRate(LocalDate from, LocalDate through) {
        return call(
                "key-rate-" + through + ".xml",
                () -> client.post()
                        .uri(base(settings.bankUrl()) + "/DailyInfoWebServ/DailyInfo.asmx")
                        .contentType(MediaType.TEXT_XML)
                        .header("SOAPAction", "\"http://web.cbr.ru/KeyRateXML\"")
                        .body(
                                "<Envelope xmlns=\"http://schemas.xmlsoap.org/soap/envelope/\"><Body><KeyRateXML xmlns=\"http://web.cbr.ru/\">"
                                        + "<fromDate>" + from + "T00:00:00</fromDate><ToDate>" + through
                                        + "T00:00:00</ToDate></KeyRateXML></Body></Envelope>"));
    }

    private SourceFile get(String name, URI base, String path, Object... variables) {
        return call(name, () -> client.get().uri(base(base) + path, variables));
    }

    private SourceFile call(String name, Supplier<RestClient.RequestHeadersSpec<?>> request) {
        try {
            return retry.invoke(() -> request.get().exchangeForRequiredValue((sent, reply) -> {
                HttpStatusCode status = reply.getStatusCode();
                if (status.is5xxServerError() || status.isSameCodeAs(HttpStatus.TOO_MANY_REQUESTS)) {
                    throw new IOException("HTTP " + status.value());
                }
                if (!status.is2xxSuccessful()) {
                    throw SourceFile.unreadable(Reason.of("fetch.status", String.valueOf(status.value())));
                }
                return SourceFile.read(name, reply.getBody(), LARGEST_MEGABYTES);
            }));
        } catch (ResourceAccessException e) {
            Throwable cause = e.getMostSpecificCause();
            throw new Unreachable(Objects.requireNonNullElse(
                    cause.getMessage(), cause.getClass().getSimpleName()));
        }
    }

    private static String base(URI url) {
        return url.toString().replaceFirst("/$", "");
    }
}
