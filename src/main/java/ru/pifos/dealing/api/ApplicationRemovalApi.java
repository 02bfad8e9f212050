package ru.pifos.dealing.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ApplicationRemoval;
import ru.pifos.platform.Permit;

@RestController
@Tag(name = "Dealing")
class ApplicationRemovalApi {

    private final ApplicationRemoval removal;

    ApplicationRemovalApi(ApplicationRemoval removal) {
        this.removal = removal;
    }

    @Operation(summary = "Remove an application that was entered by mistake; 202 if it waits for a second person")
    @DeleteMapping("/api/v1/funds/{fund}/applications/{id}")
    @PreAuthorize(Permit.OPERATOR)
    ApplicationItem remove(@PathVariable String fund, @PathVariable long id) {
        return removal.remove(fund, id);
    }
}
