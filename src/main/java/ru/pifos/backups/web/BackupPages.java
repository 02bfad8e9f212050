package ru.pifos.backups.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.time;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.backups.BackupSettings;
import ru.pifos.backups.Backups;
import ru.pifos.common.Text;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;

@Controller
@RequestMapping("/backups")
@PreAuthorize(Permit.ADMIN)
class BackupPages {
    private final Backups backups;
    private final BackupSettings settings;

    BackupPages(Backups backups, BackupSettings settings) {
        this.backups = backups;
        this.settings = settings;
    }

    @GetMapping
    String list(Model model) {
        model.addAttribute("settings", settings)
                .addAttribute(
                        "grid",
                        Grid.of(
                                "backups",
                                "select id, at, status, file as backup_file, round(bytes / 1048576.0, 1) as megabytes, fault as backup_fault from backup_run",
                                "-id",
                                time("at"),
                                badge("status", Backups.Status.values()),
                                text("backup_file"),
                                number("megabytes"),
                                text("backup_fault")));
        return "backups/backups";
    }

    @PostMapping
    String take(RedirectAttributes redirect) {
        return Notices.attempt(redirect, "/backups", Text.of("backup.started"), backups::takeNow);
    }
}
