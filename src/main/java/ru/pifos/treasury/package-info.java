@NullMarked
package ru.pifos.treasury;

import org.jspecify.annotations.NullMarked;
