package ru.pifos.backups.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.backups.Backups;
import ru.pifos.platform.Page;

@RestController
@RequestMapping("/api/v1/backups")
@Tag(name = "Backups")
class BackupsApi {
    private final Backups backups;

    BackupsApi(Backups backups) {
        this.backups = backups;
    }

    @Operation(summary = "Each backup that Pifos took by itself, or failed to")
    @GetMapping
    Page<Backups.Run> list(@RequestParam(defaultValue = "0") long after) {
        return Page.of(backups.after(after), Backups.Run::id);
    }

    @Operation(summary = "Start a backup into the folder now")
    @PostMapping
    @ResponseStatus(HttpStatus.ACCEPTED)
    void take() {
        backups.takeNow();
    }
}
