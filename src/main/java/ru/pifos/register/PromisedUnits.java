package ru.pifos.register;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;

/** Tells the register which units must stay on an account, because an accepted application asks to redeem or exchange them. */
public interface PromisedUnits {

    /** The units that the waiting applications ask for, counted after every split that is carried out. With a day, only those dated before it. */
    Units on(Fund fund, String account, @Nullable LocalDate before);

    /** The units that all the waiting applications ask for, by account. */
    Map<String, Units> on(Fund fund, Collection<String> accounts);
}
