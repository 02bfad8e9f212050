@NullMarked
package ru.pifos.dealing.web;

import org.jspecify.annotations.NullMarked;
