@NullMarked
package ru.pifos.fetching;

import org.jspecify.annotations.NullMarked;
