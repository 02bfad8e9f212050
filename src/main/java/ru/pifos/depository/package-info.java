@NullMarked
package ru.pifos.depository;

import org.jspecify.annotations.NullMarked;
