package ru.pifos.register;

import java.time.LocalDate;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;

/** Tells the register which units must stay on an account, because an accepted application asks to redeem or exchange them. */
public interface PromisedUnits {

    /** The units that the waiting applications dated through a day ask for, counted after every split that is carried out. */
    Units on(Fund fund, String account, LocalDate through);
}
