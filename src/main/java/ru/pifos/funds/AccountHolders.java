package ru.pifos.funds;

import java.util.Map;
import java.util.Set;

/** Tells whose a fund's unit accounts are. The register answers. */
public interface AccountHolders {

    /** The holders' names by account number. An account that does not exist is left out. */
    Map<String, String> names(Fund fund, Set<String> accounts);
}
