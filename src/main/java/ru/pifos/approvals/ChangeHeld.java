package ru.pifos.approvals;

import org.jspecify.annotations.Nullable;

/**
 * Ends a request whose change has not been made, and waits for a second person. It rolls back every transaction that it passes through, and
 * controllers let it pass: the API answers 202, and a browser is led to the request.
 */
public final class ChangeHeld extends RuntimeException {
    private final transient HeldChanges.Shown request;
    private final transient @Nullable Record preview;

    ChangeHeld(HeldChanges.Shown request, @Nullable Record preview) {
        super(request.request().kind(), null, false, false);
        this.request = request;
        this.preview = preview;
    }

    public @Nullable Record preview() {
        return preview;
    }

    public HeldChanges.Shown request() {
        return request;
    }
}
