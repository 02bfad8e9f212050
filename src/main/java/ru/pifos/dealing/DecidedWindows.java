package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import ru.pifos.common.Reason;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Party;

/** Knows the windows that decisions have opened, in a fund that deals in no others. */
public interface DecidedWindows {
    /** For one batch of questions. It reads nothing until it is asked. */
    Known of(Fund fund);

    /** The day whose unit value a window gets, and the first on which it can be dealt if every payment takes its full time. */
    record Dates(LocalDate pricedOn, LocalDate dealtOn) {}

    interface Known {
        List<Reason> refusals(ApplicationDraft draft, Party investor);

        /** Why an accepted purchase does not serve a payment of this day, if it does not. */
        Optional<Reason> missed(ApplicationItem application, LocalDate paidOn);

        /** The last day of the window in which a redemption of this day was filed. */
        Optional<LocalDate> redemptionsClose(LocalDate filedOn);

        /** The first day of the last window for redemptions that had opened by a day. */
        Optional<LocalDate> lastRedemptionsFrom(LocalDate day);

        /** The most that an investor may redeem in the window that holds a day. */
        Units mayRedeem(String investor, LocalDate filedOn);

        Optional<Dates> dates(ApplicationKind kind, LocalDate filedOn);
    }
}
