import 'zone.js'
import { NgZone, provideZoneChangeDetection } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { expect, test } from 'vitest'
import { testStability } from './stability.js'
import { setUp } from './stage.js'

testStability(provideZoneChangeDetection)

test("the zone counts the application's own timers, so these tests mean something", () => {
  setUp(provideZoneChangeDetection())
  const zone = TestBed.inject(NgZone)
  const timer = zone.run(() => setTimeout(() => {}, 1000))
  expect(zone.hasPendingMacrotasks).toBe(true)
  clearTimeout(timer)
})
