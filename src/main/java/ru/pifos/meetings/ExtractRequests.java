package ru.pifos.meetings;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Obligations;
import ru.pifos.funds.PlainTable;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** A voter's request for an extract from the list, and the time to answer it. */
@Component
public class ExtractRequests implements Obligations {

    private final JdbcClient jdbc;
    private final ProductionCalendar calendar;

    ExtractRequests(JdbcClient jdbc, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.calendar = calendar;
    }

    public record Request(
            String meeting,
            String party,
            LocalDate demandedOn,
            @Nullable LocalDate doneOn) {}

    @Bean
    static PlainTable<Request> extractRequestTable(ObjectProvider<Meetings> meetings) {
        return PlainTable.of(
                        ImportKind.EXTRACT_REQUESTS,
                        Request.class,
                        3,
                        (lookup, fields) -> read(lookup, fields, meetings.getObject()),
                        row -> LocalDate.MAX,
                        Heading.required("meeting", "ОС-1", "Собрание"),
                        Heading.required("party", "И-001", "Лицо").as(Heading.Input.PARTY),
                        Heading.required("demandedOn", "07.06.2021", "Дата требования"),
                        Heading.optional("doneOn", "", "Выполнено"))
                .apartFromDays();
    }

    private static Request read(Lookup lookup, Fields fields, Meetings meetings) {
        Rulebook.required(lookup.fund().rules().meeting(), "meeting");
        Request request = new Request(
                fields.documentNumber("meeting"),
                lookup.party(fields, "party"),
                lookup.pastDate(fields, "demandedOn"),
                fields.endDate("doneOn", "demandedOn"));
        if (fields.faults().isEmpty()) {
            if (request.doneOn() != null) {
                lookup.pastDate(fields, "doneOn");
            }
            Meeting meeting = meetings.find(lookup.fund(), request.meeting()).orElse(null);
            fields.check(meeting != null, "meeting", "meeting.unknown", request.meeting());
            fields.check(
                    meeting == null
                            || meeting.listDate()
                                    .filter(day -> !request.demandedOn().isBefore(day))
                                    .isPresent(),
                    "demandedOn",
                    "meeting.extractBeforeList");
        }
        return request;
    }

    @Override
    public Set<Deadline.Kind> kinds() {
        return Set.of(Deadline.Kind.EXTRACT);
    }

    @Override
    public List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet) {
        if (fund.rules().meeting() == null) {
            return List.of();
        }
        return jdbc
                .sql("select * from extract_requests where fund_id = ?")
                .param(fund.id())
                .query(Records.of(Request.class))
                .list()
                .stream()
                .flatMap(request -> {
                    Rulebook rules = fund.rulesFrom(request.demandedOn());
                    return Stream.ofNullable(rules.meeting())
                            .map(meeting -> Deadline.of(
                                            Deadline.Kind.EXTRACT,
                                            request.meeting() + " " + request.party() + " " + request.demandedOn(),
                                            request.demandedOn(),
                                            meeting.extractWithin(),
                                            calendar.days(),
                                            rules.version())
                                    .about(List.of(request.meeting(), request.party()))
                                    .met(request.doneOn()));
                })
                .toList();
    }
}
