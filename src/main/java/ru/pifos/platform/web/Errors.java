package ru.pifos.platform.web;

import jakarta.persistence.PersistenceException;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.TypeMismatchException;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.TransactionException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.ModelAndView;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.platform.DatabaseFaults;
import ru.pifos.platform.Problems;
import ru.pifos.platform.RequestIds;

/** Every error ends here: as a problem for the API, and as a page in plain words for a browser. */
@Controller
@ControllerAdvice
class Errors implements ErrorController {

    private static final Logger LOG = LoggerFactory.getLogger(Errors.class);

    private final Problems problems;
    private final Frame frame;

    Errors(Problems problems, Frame frame) {
        this.problems = problems;
        this.frame = frame;
    }

    @ExceptionHandler
    @Nullable
    ModelAndView refused(Refusal refusal, HttpServletRequest request, HttpServletResponse response) throws IOException {
        HttpStatus status = switch (refusal.kind()) {
            case INVALID -> HttpStatus.UNPROCESSABLE_CONTENT;
            case CONFLICT -> HttpStatus.CONFLICT;
            case STALE -> HttpStatus.PRECONDITION_FAILED;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
        };
        if (refusal.code().matches("CONCURRENT_CHANGE|FUND_BUSY")) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "1");
        }
        return answer(request, response, status, refusal.code(), refusal.reasons());
    }

    @ExceptionHandler({
        TypeMismatchException.class,
        MissingServletRequestParameterException.class,
        HttpMessageNotReadableException.class
    })
    @Nullable
    ModelAndView unreadable(Exception error, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Reason reason = Reason.of("error.body");
        if (error instanceof TypeMismatchException mismatch) {
            reason = Reason.of(
                    "error.parameter", String.valueOf(mismatch.getPropertyName()), String.valueOf(mismatch.getValue()));
        } else if (error instanceof MissingServletRequestParameterException missing) {
            reason = Reason.of("error.missingParameter", missing.getParameterName());
        }
        return answer(request, response, HttpStatus.BAD_REQUEST, "BAD_REQUEST", List.of(reason));
    }

    @ExceptionHandler
    @Nullable
    ModelAndView badUpload(MultipartException error, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (DatabaseFaults.isDiskFull(error)) {
            throw error;
        }
        return error instanceof MaxUploadSizeExceededException
                ? answer(
                        request,
                        response,
                        HttpStatus.CONTENT_TOO_LARGE,
                        "CONTENT_TOO_LARGE",
                        List.of(Body.of(request).tooLarge()))
                : answer(
                        request,
                        response,
                        HttpStatus.BAD_REQUEST,
                        "BAD_REQUEST",
                        List.of(Reason.of("error.badRequest")));
    }

    /** Two requests changed the same thing at once, or a value that no check had refused did not fit the database. Either way nothing was done. */
    @ExceptionHandler({DataAccessException.class, PersistenceException.class, TransactionException.class})
    @Nullable
    ModelAndView notStored(RuntimeException error, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (DatabaseFaults.isRace(error)) {
            String key = DatabaseFaults.isLockTimeout(error) ? "request.fundBusy" : "error.concurrent";
            return refused(Refusal.conflict("CONCURRENT_CHANGE", Reason.of(key)), request, response);
        } else if (!DatabaseFaults.isUnfitValue(error)) {
            throw error;
        }
        LOG.warn("The database refused a value", error);
        return refused(
                Refusal.invalid(nulParameter(request).orElse(DatabaseFaults.unfitValue(error))), request, response);
    }

    private static Optional<Reason> nulParameter(HttpServletRequest request) {
        return request.getParameterMap().entrySet().stream()
                .filter(parameter -> Stream.of(parameter.getValue()).anyMatch(value -> value.indexOf(0) >= 0))
                .map(parameter -> Reason.of("error.nulParameter", Spelling.tidy(parameter.getKey())))
                .findFirst();
    }

    @RequestMapping("/error")
    @Nullable
    ModelAndView failed(HttpServletRequest request, HttpServletResponse response) throws IOException {
        HttpStatus status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? HttpStatus.valueOf(code)
                : HttpStatus.NOT_FOUND;
        Reason reason = switch (status.value()) {
            case 401 -> Reason.of("error.unauthorized");
            case 403 -> Reason.of("error.forbidden");
            case 404 -> Reason.of("error.notFound");
            case 413 -> Body.of(request).tooLarge();
            case 415 -> Reason.of("error.mediaType");
            default -> Reason.of(status.is4xxClientError() ? "error.badRequest" : "error.internal");
        };
        return answer(request, response, status, status.name(), List.of(reason));
    }

    private @Nullable ModelAndView answer(
            HttpServletRequest request,
            HttpServletResponse response,
            HttpStatus status,
            String code,
            List<Reason> reasons)
            throws IOException {
        if (Problems.isApi(request)) {
            problems.send(request, response, status, code, reasons);
            return null;
        }
        ModelAndView page = new ModelAndView(
                "error",
                Map.of(
                        "reasons",
                        reasons.stream().map(Reason::sentence).toList(),
                        "status",
                        status.value(),
                        "requestId",
                        RequestIds.of(request)),
                status);
        frame.surround(request, page);
        return page;
    }
}
