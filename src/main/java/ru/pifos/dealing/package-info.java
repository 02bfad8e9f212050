@NullMarked
package ru.pifos.dealing;

import org.jspecify.annotations.NullMarked;
