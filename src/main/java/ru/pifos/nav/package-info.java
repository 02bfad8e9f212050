@NullMarked
package ru.pifos.nav;

import org.jspecify.annotations.NullMarked;
