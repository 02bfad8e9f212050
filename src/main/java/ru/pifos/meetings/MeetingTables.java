package ru.pifos.meetings;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import ru.pifos.common.Answer;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.PlainTable;
import ru.pifos.meetings.domain.Timetable;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.MeetingRules;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Declares the tables of general meetings. */
@Configuration(proxyBeanMethods = false)
class MeetingTables {
    private static final Heading MEETING = required("meeting", "ОС-1", "Собрание");
    /** The others are met by the decision and by the count. */
    private static final Deadline.Kind[] RECORDED = MeetingRules.STEPS.stream()
            .filter(step -> !Set.of(
                            Deadline.Kind.MEETING_ANSWER,
                            Deadline.Kind.MEETING_HELD,
                            Deadline.Kind.MEETING_COUNT,
                            Deadline.Kind.MEETING_MINUTES)
                    .contains(step))
            .toArray(Deadline.Kind[]::new);

    @Bean
    PlainTable<Meeting> meetingTable() {
        return PlainTable.of(
                        ImportKind.MEETINGS,
                        Meeting.class,
                        1,
                        MeetingTables::meeting,
                        Meeting::firstDay,
                        required("number", "ОС-1", "Номер").as(Heading.Input.SERIAL),
                        required("convener", "Управляющая компания", "Кто созывает")
                                .among(Meeting.Convener.values()),
                        optional("demandedOn", "", "Дата требования"),
                        optional("demandedBy", "", "Кто потребовал"),
                        optional("decidedOn", "01.06.2021", "Дата решения"),
                        optional("refusal", "", "Основание отказа").among(Meeting.Ground.values()),
                        optional("format", "Заочное голосование", "Форма").among(Meeting.Format.values()),
                        optional("heldOn", "", "Дата заседания"),
                        optional("ballotsBy", "01.07.2021", "Приём бюллетеней до"),
                        optional("postalAddress", "Москва, а/я 1", "Адрес для бюллетеней"),
                        optional("materials", "В офисе по рабочим дням", "Ознакомление с материалами"),
                        optional("place", "", "Место"),
                        optional("registration", "", "Время регистрации"),
                        optional("opensAt", "", "Время открытия"),
                        optional("closesAt", "", "Время закрытия"),
                        optional("remoteAccess", "", "Дистанционное участие"),
                        optional("chair", "", "Председатель"),
                        optional("secretary", "", "Секретарь"),
                        optional("remarks", "", "Выступления и записи"))
                .apartFromDays();
    }

    @Bean
    PlainTable<MeetingRows.Question> agenda(ObjectProvider<Meetings> meetings) {
        return PlainTable.of(
                        ImportKind.AGENDA,
                        MeetingRows.Question.class,
                        2,
                        (lookup, fields) -> new MeetingRows.Question(
                                fields.documentNumber("meeting"),
                                fields.whole("question", 1, 99),
                                fields.choice("topic", MeetingRows.Topic.values()),
                                fields.text("wording"),
                                fields.flag("added"),
                                fields.has("amendment") ? fields.documentNumber("amendment") : null),
                        row -> LocalDate.MAX,
                        MEETING,
                        required("question", "1", "Вопрос"),
                        required("topic", "Изменение правил", "Предмет").among(MeetingRows.Topic.values()),
                        required("wording", "Утвердить изменения № 5 в правила", "Формулировка решения"),
                        optional("added", "", "Добавлен на собрании").as(Heading.Input.FLAG),
                        optional("amendment", "", "Номер изменений"))
                .guardedBy((fund, before, after) -> Optional.ofNullable(before)
                        .filter(question -> meetings.getObject().isVotingBegun(fund, question.meeting()))
                        .map(question -> Text.of("amendment.questionVotedOn", question.meeting())))
                .apartFromDays();
    }

    @Bean
    PlainTable<MeetingRows.Ballot> ballots() {
        return PlainTable.of(
                        ImportKind.BALLOTS,
                        MeetingRows.Ballot.class,
                        2,
                        MeetingTables::ballot,
                        row -> LocalDate.MAX,
                        MEETING,
                        required("number", "1", "Номер"),
                        required("party", "И-001", "Лицо", "Владелец").as(Heading.Input.PARTY),
                        required("receivedOn", "25.06.2021", "Дата получения"),
                        optional("votedFor", "1 2", "За"),
                        optional("votedAgainst", "3", "Против"),
                        required("signed", "Да", "Подписан").among(Answer.values()),
                        optional("representative", "", "Представитель"),
                        optional("authorityAttached", "", "Полномочия приложены")
                                .as(Heading.Input.FLAG),
                        optional("revokedOn", "", "Представитель отозван"))
                .apartFromDays();
    }

    @Bean
    PlainTable<MeetingRows.Done> meetingSteps(ObjectProvider<Meetings> meetings) {
        return PlainTable.of(
                        ImportKind.MEETING_STEPS,
                        MeetingRows.Done.class,
                        2,
                        (lookup, fields) -> step(lookup, fields, meetings.getObject()),
                        row -> LocalDate.MAX,
                        MEETING,
                        required("step", "Сообщение о собрании", "Действие").among(RECORDED),
                        required("date", "07.06.2021", "Дата"))
                .apartFromDays();
    }

    private static Meeting meeting(Lookup lookup, Fields fields) {
        Meeting.Convener convener = fields.choice("convener", Meeting.Convener.values());
        boolean demanded = (fields.faults().isEmpty() && convener == Meeting.Convener.HOLDERS)
                || fields.has("demandedOn")
                || fields.has("demandedBy")
                || fields.has("refusal");
        boolean decided = !demanded || fields.has("decidedOn") || fields.has("refusal");
        boolean called = decided && !fields.has("refusal");
        Meeting.Format format = called ? fields.choice("format", Meeting.Format.values()) : null;
        boolean inPerson = format == Meeting.Format.IN_PERSON;
        LocalDate ballotsBy = called ? lookup.date(fields, "ballotsBy") : null;
        Meeting meeting = new Meeting(
                fields.documentNumber("number"),
                convener,
                demanded ? inRegister(lookup, fields, "demandedOn") : null,
                text(fields, "demandedBy", demanded),
                decided ? inRegister(lookup, fields, "decidedOn") : null,
                fields.optionalChoice("refusal", Meeting.Ground.values()),
                format,
                inPerson ? lookup.date(fields, "heldOn") : ballotsBy,
                ballotsBy,
                text(fields, "postalAddress", called),
                text(fields, "materials", called),
                text(fields, "place", inPerson),
                text(fields, "registration", inPerson),
                text(fields, "opensAt", inPerson),
                fields.optionalText("closesAt"),
                fields.optionalText("remoteAccess"),
                fields.optionalText("chair"),
                fields.optionalText("secretary"),
                fields.optionalText("remarks"));
        if (fields.faults().isEmpty()) {
            new Timetable(lookup.fund(), meeting, lookup.calendar()).faults().forEach(fields::fault);
        }
        return meeting;
    }

    /** A day whose holders the register knows. */
    private static LocalDate inRegister(Lookup lookup, Fields fields, String name) {
        Fund fund = lookup.fund();
        LocalDate day = lookup.pastDate(fields, name);
        lookup.doubtYear(fields, name);
        fields.check(
                !fields.isSound(name) || !day.isBefore(fund.booksFrom()),
                name,
                "meeting.beforeOpening",
                day,
                fund.booksFrom());
        return day;
    }

    private static MeetingRows.Done step(Lookup lookup, Fields fields, Meetings meetings) {
        MeetingRows.Done done = new MeetingRows.Done(
                fields.documentNumber("meeting"), fields.choice("step", RECORDED), lookup.pastDate(fields, "date"));
        if (fields.faults().isEmpty()) {
            meetings.find(lookup.fund(), done.meeting())
                    .flatMap(meeting -> new Timetable(lookup.fund(), meeting, lookup.calendar()).fault(done))
                    .ifPresent(fields::fault);
        }
        return done;
    }

    private static @Nullable String text(Fields fields, String name, boolean needed) {
        return needed ? fields.text(name) : fields.optionalText(name);
    }

    private static MeetingRows.Ballot ballot(Lookup lookup, Fields fields) {
        return new MeetingRows.Ballot(
                fields.documentNumber("meeting"),
                fields.documentNumber("number"),
                lookup.party(fields, "party"),
                lookup.pastDate(fields, "receivedOn"),
                questions(fields, "votedFor"),
                questions(fields, "votedAgainst"),
                fields.choice("signed", Answer.values()),
                fields.optionalText("representative"),
                fields.flag("authorityAttached"),
                fields.has("revokedOn") ? lookup.pastDate(fields, "revokedOn") : null);
    }

    /** A spreadsheet may have saved a lone 2 as {@code 2.0}. */
    private static @Nullable String questions(Fields fields, String name) {
        String typed = fields.optionalText(name);
        if (typed == null) {
            return null;
        }
        String numbers = typed.replaceFirst("^(\\d+)[.,]0+$", "$1")
                .replaceAll("[ ,;]+", " ")
                .strip();
        fields.check(numbers.matches("[1-9]\\d?( [1-9]\\d?)*"), name, "meeting.notQuestions", typed);
        return numbers;
    }
}
