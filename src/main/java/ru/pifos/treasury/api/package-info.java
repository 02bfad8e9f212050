@NullMarked
package ru.pifos.treasury.api;

import org.jspecify.annotations.NullMarked;
