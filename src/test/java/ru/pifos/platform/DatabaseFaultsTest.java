package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Lazy;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.util.ClassUtils;
import ru.pifos.support.Pifos;

class DatabaseFaultsTest {

    @ParameterizedTest
    @CsvSource({
        "08006, true, false, false",
        "25006, true, false, false",
        "53100, false, true, false",
        "22003, false, false, true",
        "22021, false, false, true",
        "54000, false, false, true",
        "23502, false, false, false"
    })
    void aStateSaysWhatWentWrong(String state, boolean away, boolean full, boolean unfit) {
        Throwable failure = new IllegalStateException(new SQLException("", state));

        assertThat(List.of(
                        DatabaseFaults.isAway(failure),
                        DatabaseFaults.isDiskFull(failure),
                        DatabaseFaults.isUnfitValue(failure)))
                .containsExactly(away, full, unfit);
    }

    @ParameterizedTest
    @CsvSource({
        "No space left on device, true",
        "/tmp/a: На устройстве не осталось свободного места, true",
        "There is not enough space on the disk, true",
        "Broken pipe, false"
    })
    void aFailedWriteIsAFullDiskOnlyIfTheSystemSaysSo(String words, boolean full) {
        assertThat(DatabaseFaults.isDiskFull(new UncheckedIOException(new IOException(words))))
                .isEqualTo(full);
    }

    @Test
    @SuppressWarnings("unchecked")
    void twoRequestsOfOneSessionMayAddTheSameAttribute() {
        SessionRepository<Session> sessions = Pifos.bean(SessionRepository.class);
        Session session = sessions.createSession();
        sessions.save(session);
        Session first = sessions.findById(session.getId());
        Session second = sessions.findById(session.getId());
        first.setAttribute("token", "first");
        second.setAttribute("token", "second");

        sessions.save(first);
        sessions.save(second);

        assertThat(sessions.findById(session.getId()).<String>getAttribute("token"))
                .isEqualTo("second");
        sessions.deleteById(session.getId());
    }

    @Test
    void noBeanNeedsTheSchedulerToBeBuiltSinceCommandsHaveNone() {
        assertThat(Stream.of(Pifos.beans().getBeanDefinitionNames())
                        .map(name -> Pifos.beans().getType(name, false))
                        .filter(Objects::nonNull)
                        .filter(type -> type.getName().startsWith("ru.pifos"))
                        .flatMap(type -> Stream.of(ClassUtils.getUserClass(type).getDeclaredConstructors()))
                        .flatMap(constructor -> Stream.of(constructor.getParameters()))
                        .filter(parameter -> SchedulerClient.class.isAssignableFrom(parameter.getType())))
                .isNotEmpty()
                .allMatch(parameter -> parameter.isAnnotationPresent(Lazy.class));
    }
}
