package ru.pifos.backups;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Lazy;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;

/** The daily backups as an administrator sees them. The files themselves never leave through Pifos. */
@Service
@Transactional
@PreAuthorize(Permit.ADMIN)
public class Backups {
    private final JdbcClient jdbc;
    private final SchedulerClient scheduler;
    private final BackupSettings settings;
    private final Audit audit;

    Backups(JdbcClient jdbc, @Lazy SchedulerClient scheduler, BackupSettings settings, Audit audit) {
        this.jdbc = jdbc;
        this.scheduler = scheduler;
        this.settings = settings;
        this.audit = audit;
    }

    public enum Status implements Labelled {
        DONE,
        FAILED
    }

    public record Run(
            long id,
            Instant at,
            Status status,
            String file,
            @Nullable Long bytes,
            @Nullable String fault) {}

    public List<Run> after(long id) {
        return jdbc.sql("select * from backup_run where id > ? order by id limit ?")
                .params(id, Page.FETCH.max())
                .query(Records.of(Run.class))
                .list();
    }

    /** Asked again before that one has ended, it adds no other. */
    public void takeNow() {
        if (!settings.isOn()) {
            throw Refusal.conflict("NOT_SET_UP", Reason.of("backup.off"));
        }
        scheduler.scheduleIfNotExists(BackupJob.NOW.instance("asked").scheduledTo(Instant.EPOCH));
        audit.record(Action.BACKUP_ASKED, null, settings.dir(), null);
    }
}
