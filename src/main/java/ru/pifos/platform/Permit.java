package ru.pifos.platform;

/** Who may call a service method: the expressions for {@code @PreAuthorize}. */
public final class Permit {

    public static final String ADMIN = "hasRole('ADMIN')";
    public static final String OPERATOR = "hasRole('OPERATOR')";
    public static final String CONTROLLER = "hasRole('CONTROLLER')";
    public static final String DEPOSITORY = "hasRole('DEPOSITORY')";
    public static final String STAFF = "hasAnyRole('OPERATOR', 'CONTROLLER')";

    /** Staff and outsiders. An outsider is further limited to the funds assigned to it. */
    public static final String READER = "hasAnyRole('OPERATOR', 'CONTROLLER', 'DEPOSITORY', 'AUDITOR')";

    public static final String OVERSIGHT = "hasAnyRole('ADMIN', 'CONTROLLER')";

    /** All who work in the management company. */
    public static final String COMPANY = "hasAnyRole('OPERATOR', 'CONTROLLER', 'ADMIN')";

    private Permit() {}
}
