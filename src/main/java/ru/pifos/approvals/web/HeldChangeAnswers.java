package ru.pifos.approvals.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.ChangeHeld;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Problems;

/** Answers any request whose change waits for a second person. */
@ControllerAdvice
class HeldChangeAnswers {

    record Waiting(
            @JsonUnwrapped HeldChanges.Shown request,
            @Nullable Record preview) {}

    @ExceptionHandler
    Object held(ChangeHeld held, HttpServletRequest request, RedirectAttributes redirect) {
        return Problems.isApi(request)
                ? ResponseEntity.accepted()
                        .contentType(MediaType.APPLICATION_JSON)
                        .body(new Waiting(held.request(), held.preview()))
                : Notices.done(redirect, held.request().request().page(), "approval.held");
    }
}
