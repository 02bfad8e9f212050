@NullMarked
package ru.pifos.dayclose.api;

import org.jspecify.annotations.NullMarked;
