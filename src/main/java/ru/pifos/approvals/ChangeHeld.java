package ru.pifos.approvals;

/**
 * Ends a request whose change has not been made, and waits for a second person. It rolls back every transaction that it passes through, and
 * controllers let it pass: the API answers 202, and a browser is led to the request.
 */
public final class ChangeHeld extends RuntimeException {
    private final transient HeldChanges.Shown request;

    ChangeHeld(HeldChanges.Shown request) {
        super(request.request().kind(), null, false, false);
        this.request = request;
    }

    public HeldChanges.Shown request() {
        return request;
    }
}
