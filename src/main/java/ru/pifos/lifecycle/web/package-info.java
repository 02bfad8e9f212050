@NullMarked
package ru.pifos.lifecycle.web;

import org.jspecify.annotations.NullMarked;
